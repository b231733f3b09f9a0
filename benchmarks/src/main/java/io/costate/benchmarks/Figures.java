package io.costate.benchmarks;

/** What a timed process printed, as {@code key=value} lines among any others. */
record Figures(String output) {
    String text(String key) {
        return output.lines()
                .filter(line -> line.startsWith(key + "="))
                .map(line -> line.substring(key.length() + 1))
                .findFirst()
                .orElseThrow(() -> new BenchmarkException("no figure '" + key + "' in: " + output));
    }

    double number(String key) {
        return Double.parseDouble(text(key));
    }

    /** Returns the least time of a solve. */
    double seconds() {
        return number("seconds");
    }

    int iterations() {
        return Integer.parseInt(text("iterations"));
    }

    double objective() {
        return number("objective");
    }
}
