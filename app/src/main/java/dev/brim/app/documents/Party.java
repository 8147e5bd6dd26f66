package dev.brim.app.documents;

import java.util.Locale;
import java.util.function.BinaryOperator;

/**
 * A buyer or a supplier, as a document names it. Any part may be empty.
 *
 * @param country an ISO code of two letters, or a name
 * @param account in a supplier's: the buyer's customer number there
 */
public record Party(
        String name,
        String street,
        String postcode,
        String city,
        String country,
        String email,
        String phone,
        String taxId,
        String account) {
    static Party named(String name) {
        return new Party(name, "", "", "", "", "", "", "", "");
    }

    /** With another's parts in place of those that it lacks. */
    Party or(Party other) {
        BinaryOperator<String> first = (own, theirs) -> own.isEmpty() ? theirs : own;
        return new Party(
                first.apply(name, other.name),
                first.apply(street, other.street),
                first.apply(postcode, other.postcode),
                first.apply(city, other.city),
                first.apply(country, other.country),
                first.apply(email, other.email),
                first.apply(phone, other.phone),
                first.apply(taxId, other.taxId),
                first.apply(account, other.account));
    }

    boolean hasAddress() {
        return !(street + postcode + city + country).isEmpty();
    }

    /** Empty if the country is given by its name. */
    String countryCode() {
        String code = country.toUpperCase(Locale.ROOT);
        return Locale.getISOCountries(Locale.IsoCountryCode.PART1_ALPHA2).contains(code) ? code : "";
    }

    String countryName() {
        return countryCode().isEmpty()
                ? country
                : new Locale.Builder().setRegion(countryCode()).build().getDisplayCountry(Locale.ENGLISH);
    }
}
