package dev.hiveline.live;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.engine.Limits;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The field {@code live} of a definition; {@code line.avsc} describes it. */
public record LiveOptions(String time, String progress, String release, double freeze, List<Product> products) {
    public static final LiveOptions DEFAULTS = new LiveOptions("wall", "assumed", "auto", 0, List.of());

    public LiveOptions {
        time = choice("time", time, "wall", "events");
        progress = choice("progress", progress, "assumed", "reported");
        release = choice("release", release, "auto", "manual");
        if (!(freeze >= 0 && freeze <= Limits.HORIZON)) {
            throw new InvalidInputException("live.freeze", "live.freeze must be a length of time, 0 or more.");
        }
        products = List.copyOf(products);
        var names = new HashSet<String>();
        for (Product product : products) {
            if (!names.add(product.name())) {
                throw new InvalidInputException(
                        "live.products", "Two products are named " + Words.quote(product.name()) + ".");
            }
        }
    }

    public Product product(String name) {
        return Words.choose("product", name, products.toArray(Product[]::new), Product::name);
    }

    public boolean followsWallClock() {
        return time.equals("wall");
    }

    public boolean assumesProgress() {
        return progress.equals("assumed");
    }

    public boolean releasesByHand() {
        return release.equals("manual");
    }

    /** The first choice is the default. */
    private static String choice(String field, @Nullable String given, String... choices) {
        return given == null ? choices[0] : Words.choose("live." + field, given, choices, choice -> choice);
    }
}
