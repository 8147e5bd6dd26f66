package dev.brim.app.api;

import dev.brim.app.api.answers.BookAnswers;
import dev.brim.app.api.answers.DeskAnswers;
import dev.brim.app.api.answers.ForecastAnswers;
import dev.brim.app.api.answers.GoodsAnswers;
import dev.brim.app.api.answers.OrderAnswers;
import dev.brim.app.api.answers.OverviewAnswers;
import dev.brim.app.api.answers.TermsAnswers;
import dev.brim.app.documents.Addresses;
import dev.brim.app.service.Service;
import dev.brim.topology.store.StoredTerms;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Every route that reads. Names travel as query parameters, where slashes and dots mean nothing. */
public final class Reading implements AutoCloseable {
    /** An answer about every partition. */
    private interface OfAll<T> {
        T answer(Query query) throws IOException;
    }

    private final List<Route> routes = new ArrayList<>();
    private final Owners owners;
    private final Surveys surveys;

    /** {@code notice} is a sentence for the top of the page. */
    public Reading(Service service, HttpOptions options, Addresses addresses, @Nullable String notice) {
        owners = new Owners(service, options);
        TermsCache terms = new TermsCache(service.options().terms());
        Snapshots snapshots = new Snapshots(service.options(), terms);
        BookApi books = new BookApi(terms, snapshots);
        GoodsApi goods = new GoodsApi(terms, snapshots);
        ForecastApi forecasts = new ForecastApi(terms, snapshots);
        OrderApi orders = new OrderApi(terms, snapshots, goods, addresses);
        RetailerList retailers = new RetailerList(owners);
        Surveyor surveyor = new Surveyor(terms, snapshots, goods);
        surveys = new Surveys(owners, surveyor, service.options().clock());
        OverviewApi overview = new OverviewApi(service, owners, surveys, snapshots);

        ofAll(
                "today",
                DeskAnswers.Today.class,
                new TodayApi(service, owners, surveys, surveyor, overview, notice)::answer);
        ofAll("search", DeskAnswers.Findings.class, new SearchApi(owners)::answer);
        ofAll("overview", OverviewAnswers.Overview.class, overview::answer);
        ofAll("retailers", BookAnswers.Retailers.class, retailers::page);
        ofAll("glossary", TermsAnswers.Glossary.class, query -> TermsApi.glossary());
        ofAll(
                "live-terms/retailers",
                TermsAnswers.LiveTermsRetailers.class,
                query -> retailers.having(query, stored -> StoredTerms.retailers(stored.booksStore())));
        ofAll(
                "events/retailers",
                TermsAnswers.LiveTermsRetailers.class,
                query -> retailers.having(query, stored -> stored.demand().retailersWithEvents()));
        ofOne("book", BookAnswers.Book.class, books::book);
        ofOne("book/requests", BookAnswers.OpenRequests.class, books::requests);
        ofOne("book/next-order", OrderAnswers.NextOrder.class, books::nextOrder);
        ofOne("book/orders", OrderAnswers.Orders.class, books::orders);
        ofOne("order", OrderAnswers.OrderSheet.class, orders::sheet);
        ofOne("order/preview", OrderAnswers.Preview.class, new PreviewApi(snapshots)::answer);
        routes.add(new Route(
                "order/document", null, null, owners.forKey(query -> query.required("retailer"), orders::document)));
        ofOne("request", BookAnswers.Fate.class, new Fates(service.options(), terms, snapshots)::request);
        ofOne("deliveries", GoodsAnswers.Deliveries.class, goods::deliveries);
        ofOne("stock", GoodsAnswers.Stock.class, goods::stock);
        ofOne("terms", TermsAnswers.Terms.class, new TermsApi(terms)::inForce);
        ofOne("forecast", ForecastAnswers.Forecast.class, forecasts::forecast);
        ofOne("outlook", ForecastAnswers.Outlook.class, forecasts::outlook);
        add("live-terms", TermsAnswers.LiveTerms.class, query -> query.text("retailer"), TermsApi::live);
        add("events", ForecastAnswers.Events.class, query -> query.text("retailer"), ForecastApi::events);
    }

    public List<Route> routes() {
        return List.copyOf(routes);
    }

    @Override
    public void close() {
        surveys.close();
    }

    private <T> void ofAll(String path, Class<T> type, OfAll<T> answer) {
        routes.add(new Route(path, null, type, http -> http.json(answer.answer(new Query(http)))));
    }

    private <T> void ofOne(String path, Class<T> type, BiFunction<Query, Stores, T> answer) {
        add(path, type, query -> query.required("retailer"), answer);
    }

    private <T> void add(String path, Class<T> type, Function<Query, String> key, BiFunction<Query, Stores, T> answer) {
        routes.add(new Route(
                path,
                null,
                type,
                owners.forKey(key, (query, stored) -> query.http().json(answer.apply(query, stored)))));
    }
}
