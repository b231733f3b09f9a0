package io.costate.spi.problem;

/** A place in a model's source. Lines and columns count from 1; 0 stands for unknown. */
public record Location(String source, int line, int column) {
    @Override
    public String toString() {
        return source + (line > 0 ? ":" + line : "") + (column > 0 ? ":" + column : "");
    }
}
