package io.costate.cli.console;

import io.costate.verification.matrix.CellResult;
import io.costate.verification.matrix.Matrix;
import java.io.PrintWriter;
import java.io.Writer;

/** Shows how much is done: redrawn in place on a terminal, and as a line for each tenth in a log. */
public final class ProgressBar implements Matrix.Progress {
    private static final int WIDTH = 30;

    private final PrintWriter out;
    private final boolean redraws;
    private int shown = -1;
    private boolean isLineOpen;

    private ProgressBar(PrintWriter out, boolean redraws) {
        this.out = out;
        this.redraws = redraws;
    }

    /** Makes the bar of a command. From Java 22 to 24 a console need not be a terminal, and a log gets the redrawn bar. */
    @SuppressWarnings("SystemConsoleNull")
    public static ProgressBar on(PrintWriter err, boolean quiet) {
        return new ProgressBar(quiet ? new PrintWriter(Writer.nullWriter()) : err, System.console() != null);
    }

    @Override
    public void finished(CellResult result, int done, int total) {
        show(done, total);
    }

    /** Ends the bar where it is, so that what follows gets a line of its own. */
    public synchronized void close() {
        if (isLineOpen) {
            out.println();
            out.flush();
        }
        isLineOpen = false;
        shown = Integer.MAX_VALUE;
    }

    public synchronized void show(int done, int total) {
        int step = (int) ((long) done * (redraws ? 1000 : 10) / total);
        if (step > shown) {
            shown = step;
            int filled = (int) ((long) done * WIDTH / total);
            out.print("[" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] " + done + "/" + total);
            isLineOpen = redraws && done < total;
            out.print(isLineOpen ? "\r" : System.lineSeparator());
            out.flush();
        }
    }
}
