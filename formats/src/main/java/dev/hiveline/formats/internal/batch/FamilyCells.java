package dev.hiveline.formats.internal.batch;

import static dev.hiveline.formats.internal.text.Words.quote;

import dev.hiveline.engine.InvalidInputException;
import dev.hiveline.formats.internal.region.Region;
import dev.hiveline.formats.internal.request.Families;
import dev.hiveline.formats.internal.request.PartialBatch;
import dev.hiveline.formats.internal.table.Spot;
import dev.hiveline.formats.internal.table.Table;
import dev.hiveline.formats.internal.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Remembers where the tables first name each family, so that the refusal of an unknown one can name its cell. */
public final class FamilyCells {
    private record Place(String within, Spot spot) {}

    private final Map<String, Place> first = new LinkedHashMap<>();
    private String within = "";

    /** The cells that follow are in this table. */
    void enter(Region region, boolean secondFile) {
        within = (secondFile ? "Setups file: " : "")
                + (region.sheet() == null ? "" : "Sheet " + quote(region.sheet()) + ": ");
    }

    void note(Spot spot) {
        first.putIfAbsent(spot.text(), new Place(within, spot));
    }

    /** The engine's refusal of an unknown family in the words of the file, with advice. Any other fault stays as it is. */
    public InvalidInputException explain(InvalidInputException fault, PartialBatch batch) {
        String message = String.valueOf(fault.getMessage());
        List<String> known = Families.known(batch);
        String family = Stream.concat(first.keySet().stream(), known.stream())
                .filter(name -> message.contains("unknown family " + quote(name)))
                .findFirst()
                .orElse(null);
        if (family == null) {
            return fault;
        }
        List<String> others =
                known.stream().filter(name -> !name.equals(family)).toList();
        String advice = Families.isWildcard(family)
                ? " " + Families.NO_WILDCARDS
                : others.isEmpty() ? "" : " " + Words.suggest(family, others);
        Place place = first.get(family);
        if (place == null) {
            return new InvalidInputException(fault.code(), fault.field(), message + advice);
        }
        Spot spot = place.spot();
        String cause = known.contains(family)
                ? "no job has it, and the setups do not lead both to and from it."
                : "no job or setup has it.";
        return new InvalidInputException(
                spot.table().address(spot.row(), spot.column()),
                place.within() + Table.capital(spot.place()) + " names the unknown family " + quote(family) + ": "
                        + cause + advice);
    }
}
