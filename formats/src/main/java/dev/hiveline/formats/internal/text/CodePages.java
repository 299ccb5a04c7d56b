package dev.hiveline.formats.internal.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Picks the legacy code page under which a file's words look most like words. Only names depend on it. */
final class CodePages {
    /** In order of preference, each with the letters beyond ASCII that its languages commonly use. */
    private static final List<Page> PAGES = List.of(
            new Page("windows-1252", "[àáâãäåæçèéêëíîïñòóôõöøùúûüßœ°µ€–’“”\u00a0]"),
            new Page("windows-1250", "[áäąćčďéęěíłńňóöőřśšťúůüűýźżžăâîşţ]"),
            new Page("x-MacRoman", "[àáâãäåæçèéêëíîïñóôõöøùúûüß]"),
            new Page("IBM850", "[àáâãäåæçèéêëíîïñóôõöøùúûüß]"),
            new Page("windows-1251", "[а-яёіїє№]"),
            new Page("Shift_JIS", "[\\p{IsHiragana}\u30a0-\u30ff\\p{IsHan}]"),
            new Page("GBK", "\\p{IsHan}"));

    private static final Pattern WORD = Pattern.compile("[^\\x00-\\x40\\x5b-\\x60\\x7b-\\x7f]{1,60}");
    private static final int SAMPLE_BYTES = 1 << 16;

    private record Page(String name, String letters) {}

    private CodePages() {}

    static Charset likeliest(byte[] file) {
        Charset best = StandardCharsets.ISO_8859_1;
        double bestScore = -1;
        for (Page page : PAGES) {
            if (bestScore < 1 && Charset.isSupported(page.name())) {
                Charset charset = Charset.forName(page.name());
                double score = score(new String(file, 0, Math.min(file.length, SAMPLE_BYTES), charset), page);
                if (score > bestScore) {
                    best = charset;
                    bestScore = score;
                }
            }
        }
        return best;
    }

    /** The first word whose spelling depends on the code page. */
    static String example(String text) {
        return foreignWords(text).findFirst().orElse("");
    }

    private static Stream<String> foreignWords(String text) {
        return WORD.matcher(text)
                .results()
                .map(word -> word.group())
                .filter(word -> word.chars().anyMatch(c -> c > 127));
    }

    private static double score(String text, Page page) {
        Pattern letter = Pattern.compile(page.letters(), Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
        return foreignWords(text)
                .limit(200)
                .mapToInt(word -> isPlausible(word, letter) ? 1 : 0)
                .average()
                .orElse(1);
    }

    /** Latin words are mostly ASCII, words in other scripts have none, and no word has a stray capital inside. */
    private static boolean isPlausible(String word, Pattern letter) {
        String foreign = word.replaceAll("\\p{ASCII}", "");
        if (!letter.matcher(foreign).replaceAll("").isEmpty() || word.matches("(?=.*\\p{Ll}).+[\\p{Lu}&&[^A-Z]].*")) {
            return false;
        }
        boolean latin = foreign.charAt(0) < 0x400 || !Character.isLetter(foreign.charAt(0));
        return latin ? foreign.length() < 3 || foreign.length() < word.length() : foreign.length() == word.length();
    }
}
