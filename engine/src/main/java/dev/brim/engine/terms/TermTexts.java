package dev.brim.engine.terms;

import dev.brim.engine.Term;
import dev.brim.engine.supplier.Article;
import dev.brim.engine.supplier.Packs;
import dev.brim.engine.supplier.Tariff;

/** The text of each term for one book or item. */
@FunctionalInterface
interface TermTexts {
    String of(Term term);

    default Tariff tariff(long jointMicros) {
        return new Tariff(
                jointMicros,
                read(Declarations.MIN_ORDER_VALUE),
                read(Declarations.SMALL_ORDER_FEE),
                read(Declarations.MAX_LOAD));
    }

    default Article article() {
        return new Article(
                read(Declarations.UNIT_PRICE).with(read(Declarations.PRICE_BREAKS)),
                Packs.of(read(Declarations.PACK_SIZE), read(Declarations.MIN_QUANTITY)),
                read(Declarations.UNIT_LOAD),
                read(Declarations.MAX_QUANTITY));
    }

    default ShelfSpace space() {
        return ShelfSpace.of(read(Declarations.MIN_STOCK), read(Declarations.MAX_STOCK));
    }

    default <T> T read(Declaration<T> declared) {
        return declared.parse(of(declared.term()));
    }
}
