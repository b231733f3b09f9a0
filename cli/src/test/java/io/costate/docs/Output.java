package io.costate.docs;

import java.math.BigDecimal;
import java.util.List;

/**
 * Compares output with what a page shows of it. Spaces and line breaks do not count, {@code ...} stands for anything, and
 * a number with a point or an exponent may be off by one in its last digit.
 */
final class Output {
    private static final String NUMBER = "\\d+(?:\\.\\d+)?(?:e[-+]?\\d+)?";
    private static final String TOKEN = "(\\.\\.\\.|" + NUMBER + "|\\p{L}+|\\S)";

    private Output() {}

    static void assertShown(String shown, String actual) {
        if (!fits(shown, actual)) {
            throw new AssertionError("the page shows\n" + shown + "\nbut the output is\n" + actual);
        }
    }

    static boolean fits(String shown, String actual) {
        List<String> tokens = Page.found(TOKEN, actual);
        boolean[] reached = new boolean[tokens.size() + 1]; // whether what was shown so far fits the first i tokens
        reached[0] = true;
        for (String wanted : Page.found(TOKEN, shown)) {
            boolean[] next = new boolean[reached.length];
            for (int i = 0; i < next.length; i++) {
                next[i] = wanted.equals("...")
                        ? reached[i] || (i > 0 && next[i - 1])
                        : i > 0 && reached[i - 1] && same(wanted, tokens.get(i - 1));
            }
            reached = next;
        }
        return reached[tokens.size()];
    }

    private static boolean same(String shown, String actual) {
        if (shown.matches("\\d+") || !shown.matches(NUMBER) || !actual.matches(NUMBER)) {
            return shown.equals(actual);
        }
        BigDecimal rounded = new BigDecimal(shown);
        return rounded.subtract(new BigDecimal(actual)).abs().compareTo(rounded.ulp()) <= 0;
    }
}
