package io.costate.benchmarks;

import io.costate.spi.Costate;
import io.costate.spi.SolverBuilder;
import java.nio.file.Path;
import java.util.List;

/**
 * A discrete problem to time.
 *
 * @param model the file, from the root of the repository
 * @param discretizer empty for a model in discrete time, which sets its own number of intervals
 * @param optimum IPOPT's objective on an independent transcription, or NaN if there is none
 */
record Case(String name, String model, String discretizer, int intervals, double optimum) {
    static final List<Case> ALL = List.of(
            vanDerPol(1000, 3.280783064),
            vanDerPol(10_000, 3.271835740),
            new Case("cart-pole", "examples/cart-pole.ocp", "rk4", 100, 58.88833599),
            masses(2, 77.67449188),
            masses(4, 48.98714147),
            masses(12, 40.44928532),
            masses(30, 40.44884935));

    static Case vanDerPol(int intervals, double optimum) {
        return new Case("vdp-" + intervals, "examples/van-der-pol.ocp", "euler", intervals, optimum);
    }

    private static Case masses(int count, double optimum) {
        return new Case("masses-" + count, "benchmarks/models/masses-" + count + ".ocp", "", 0, optimum);
    }

    /** Reads what {@link #toArguments} wrote. */
    static Case fromArguments(List<String> words) {
        return new Case(
                words.get(0),
                words.get(1),
                words.get(2),
                Integer.parseInt(words.get(3)),
                Double.parseDouble(words.get(4)));
    }

    List<String> toArguments() {
        return List.of(name, model, discretizer, Integer.toString(intervals), Double.toString(optimum));
    }

    /** Reads the model, and leaves every choice but the mesh and the threads at its default. */
    SolverBuilder solver() {
        Costate costate = Costate.load();
        SolverBuilder builder = costate.solver(costate.read(Path.of(model))).threads(1);
        return discretizer.isEmpty()
                ? builder
                : builder.discretizer(discretizer).intervals(intervals);
    }
}
