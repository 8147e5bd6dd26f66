package dev.brim.topology.store.codec;

import dev.brim.engine.Term;
import dev.brim.engine.TermsRow;
import dev.brim.engine.terms.Declaration.Since;
import dev.brim.engine.terms.Declarations;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** One part of a retailer's live terms. Terms are stored by name, so their order is free to change. */
public final class TermsCodec {
    /** In a lead time or a holding cost: working days, or a share of the price. */
    private static final Pattern NEWER_SPELLING = Pattern.compile("(?i)%|wd|working");

    private TermsCodec() {}

    public static byte[] write(List<TermsRow> rows) {
        Packer out = begin(rows);
        for (TermsRow row : rows) {
            out.text(row.supplier()).text(row.item()).number(row.values().size());
            row.values().forEach((term, value) -> out.text(term.name()).text(value));
            out.text(row.source());
        }
        return out.toArray();
    }

    public static List<TermsRow> read(String retailer, byte[] value) {
        return Unpacker.list(value, in -> new TermsRow(retailer, in.text(), in.text(), termValues(in), in.text()));
    }

    /** So that a release which lacks one of the terms stops, and an older one can go on otherwise. */
    private static Packer begin(List<TermsRow> rows) {
        Since newest = rows.stream()
                .flatMap(row -> row.values().entrySet().stream())
                .map(TermsCodec::since)
                .max(Comparator.naturalOrder())
                .orElse(Since.COSTS);
        return switch (newest) {
            case COSTS -> Packer.value();
            case SUPPLIERS -> Packer.value(Fields.NONE);
            case GATHER -> Packer.value(Fields.of(Field.GATHER, Packer.key()));
            case DELIVERIES -> Packer.value(Fields.of(Field.DELIVERIES, Packer.key()));
            case SHELF -> Packer.value(Fields.of(Field.SHELF, Packer.key()));
            case TARIFF -> Packer.value(Fields.of(Field.TARIFF, Packer.key()));
            case APPROVAL -> Packer.value(Fields.of(Field.APPROVAL, Packer.key()));
        };
    }

    private static Since since(Map.Entry<Term, String> value) {
        Since since = Declarations.of(value.getKey()).since();
        return since == Since.COSTS && NEWER_SPELLING.matcher(value.getValue()).find() ? Since.SUPPLIERS : since;
    }

    private static Map<Term, String> termValues(Unpacker in) {
        Map<Term, String> values = new EnumMap<>(Term.class);
        for (int left = in.count(); left > 0; left--) {
            values.put(Term.valueOf(in.text()), in.text());
        }
        return values;
    }
}
