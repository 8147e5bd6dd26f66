/** What the commands that write share: the look for slips, the upload, and the wait for an answer. */
@NullMarked
package dev.brim.app.cli.writing;

import org.jspecify.annotations.NullMarked;
