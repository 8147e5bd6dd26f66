/** An order as a document that its supplier can take: a PDF to read, or UBL for a program. Both show one {@link PurchaseOrder}. */
@NullMarked
package dev.brim.app.documents;

import org.jspecify.annotations.NullMarked;
