package io.costate.verification.measure;

import io.costate.spi.expr.Call;
import io.costate.spi.expr.Jacobian;
import io.costate.verification.calls.Audit;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A call within a {@link Sweep}. It takes the function's own Jacobian where the values bear that out, and differences
 * where they do not. So a point that is stationary only for a wrong Jacobian does not pass.
 */
final class SweptCall {
    private final Call call;
    private final double[] values;
    private final boolean[] varies;
    private final Runnable evaluation;

    /** These are kept for all reverse sweeps after one forward sweep. */
    private @Nullable Audit audit;

    private List<Audit.Flaw> flaws = List.of();

    /** Takes a term of the derivative of one step in another. */
    interface Receiver {
        void accept(int step, int operand, double partial);
    }

    SweptCall(Call call, double[] values, boolean[] varies) {
        this.call = call;
        this.values = values;
        this.varies = varies;
        evaluation = call.on(values);
    }

    void evaluate() {
        evaluation.run();
        audit = null;
    }

    /** Hands over the derivative of each output in use, in each argument that varies. */
    void forEachPartial(Receiver receiver) {
        Audit here = audit == null ? newAudit() : audit;
        Jacobian jacobian = call.function().jacobian();
        for (int e = 0; e < jacobian.size(); e++) {
            hand(jacobian.row(e), jacobian.column(e), here.claimed(e), receiver);
        }
        flaws.forEach(flaw -> hand(flaw.output(), flaw.input(), flaw.measured() - flaw.claimed(), receiver));
    }

    private Audit newAudit() {
        double[] in = new double[call.function().inputs()];
        Arrays.setAll(in, i -> values[call.argument(i)]);
        Audit made = new Audit(call.function(), in);
        flaws = made.flaws(input -> varies[call.argument(input)]);
        audit = made;
        return made;
    }

    private void hand(int output, int input, double partial, Receiver receiver) {
        if (call.output(output) >= 0 && varies[call.argument(input)]) {
            receiver.accept(call.output(output), call.argument(input), partial);
        }
    }
}
