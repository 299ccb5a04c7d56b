package dev.hiveline.formats.internal.text;

import java.util.Locale;
import java.util.Optional;

/** What a duration of 1 means. */
public enum Unit {
    SECONDS(1, "s", "s sec secs second seconds sek sekunde sekunden seconde secondes seg segundos secondi"),
    MINUTES(60, "min", "min mins minute minutes minuten minuto minutos minuti mn"),
    HOURS(3600, "h", "h hr hrs hour hours std stunde stunden heure heures hora horas ore uur"),
    DAYS(86_400, "d", "d day days tag tage jour jours dia dias giorni dagen");

    private final int seconds;
    private final String symbol;
    private final String spellings;

    Unit(int seconds, String symbol, String spellings) {
        this.seconds = seconds;
        this.symbol = symbol;
        this.spellings = " " + spellings + " ";
    }

    public static Optional<Unit> find(String word) {
        String wanted = " " + Words.key(word) + " ";
        for (Unit unit : values()) {
            if (unit.spellings.contains(wanted)) {
                return Optional.of(unit);
            }
        }
        return Optional.empty();
    }

    public int seconds() {
        return seconds;
    }

    public String symbol() {
        return symbol;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
