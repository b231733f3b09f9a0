package io.costate.cli;

import io.costate.verification.matrix.CellResult;
import io.costate.verification.matrix.Matrix;
import java.io.PrintWriter;

/** Shows how many cells have run: redrawn in place on a terminal, and as a line for each tenth in a log. */
final class ProgressBar implements Matrix.Progress {
    private static final int WIDTH = 30;

    private final PrintWriter out;
    private final boolean redraws;
    private int shown = -1;

    ProgressBar(PrintWriter out, boolean redraws) {
        this.out = out;
        this.redraws = redraws;
    }

    @Override
    public synchronized void finished(CellResult result, int done, int total) {
        int step = (int) ((long) done * (redraws ? 1000 : 10) / total);
        if (step > shown) {
            shown = step;
            int filled = (int) ((long) done * WIDTH / total);
            out.print("[" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] " + done + "/" + total);
            out.print(redraws && done < total ? "\r" : System.lineSeparator());
            out.flush();
        }
    }
}
