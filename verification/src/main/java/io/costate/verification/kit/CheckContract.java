package io.costate.verification.kit;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.costate.spi.Costate;
import io.costate.spi.Solution;
import io.costate.spi.SolverBuilder;
import io.costate.spi.Trajectory;
import io.costate.spi.problem.Problem;
import io.costate.verification.Check;
import io.costate.verification.Evidence;
import io.costate.verification.Finding;
import io.costate.verification.checks.Recorder;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Shows a {@link Check} true optima, which it must not fail, and a result of NaN, which it must not pass. */
public abstract class CheckContract extends PluginContract<Check> {
    protected CheckContract(Check check) {
        super(Check.class, check);
    }

    /**
     * Returns a result with the fault that the check is there to find. Override it, to show that the check can fail.
     *
     * @param sound the optimum of a regulator with the state {@code x} and the control {@code u}, to start from
     */
    protected Optional<Evidence> faulty(Evidence sound) {
        return Optional.empty();
    }

    @Override
    protected final Object exercise(int job) {
        Evidence evidence = solved(Sketch.regulator(1 + job));
        return plugin().examine(stored(evidence, evidence.trajectory(), evidence.objective()));
    }

    @Test
    public void failsNoTrueOptimum() {
        Stream.concat(Stream.of(Sketch.regulator(1)), ClosedForm.mild().stream().map(ClosedForm::problem))
                .map(this::solved)
                .flatMap(evidence -> examine(evidence).stream())
                .forEach(finding -> expect(
                        finding.grade() != Finding.Grade.FAILED,
                        "it fails a true optimum (%s); allow for Evidence.tolerance(), and grade as NOTED what is no"
                                + " fault of the solver",
                        finding.detail()));
    }

    @Test
    public void takesAStoredResult() {
        Evidence sound = solved(Sketch.regulator(1));
        Evidence stored = stored(sound, sound.trajectory(), sound.objective());
        String mend = "Evidence.run() is empty for it, so return nothing if the check needs the solve";
        Refusals.thrownBy(() -> examine(stored)).ifPresent(e -> expect(false, "a stored result gives %s; %s", e, mend));
        expect(!has(stored, Finding.Grade.FAILED), "it fails a stored optimum; %s", mend);
    }

    @Test
    public void passesNoResultThatIsNaN() {
        Evidence sound = solved(Sketch.regulator(1));
        Trajectory trajectory = sound.trajectory();
        UnaryOperator<double[]> spoil =
                values -> Arrays.stream(values).map(value -> Double.NaN).toArray();
        Trajectory spoiled = trajectory.toBuilder()
                .state("x", spoil.apply(trajectory.state("x")))
                .costate("x", spoil.apply(trajectory.costate("x")))
                .control("u", spoil.apply(trajectory.control("u")))
                .build();
        expect(
                !has(stored(sound, spoiled, Double.NaN), Finding.Grade.PASSED),
                "it passes a result that is all NaN; pass if residual <= bound, since residual > bound is false for NaN");
    }

    @Test
    public void findsTheFaultThatItIsFor() {
        Optional<Evidence> faulty = faulty(solved(Sketch.regulator(1)));
        assumeTrue(faulty.isPresent(), "the test does not override faulty()");
        expect(has(faulty.orElseThrow(), Finding.Grade.FAILED), "it does not fail the test's faulty() result");
    }

    private boolean has(Evidence evidence, Finding.Grade grade) {
        return examine(evidence).filter(finding -> finding.grade() == grade).isPresent();
    }

    private Optional<Finding> examine(Evidence evidence) {
        Optional<Finding> found = plugin().examine(evidence);
        found.ifPresent(finding -> expect(
                finding.check().equals(plugin().id()) && !finding.detail().isBlank(),
                "a finding needs the check's id and a sentence; make it with Finding.of(this, ...)"));
        return found;
    }

    private Evidence solved(Problem problem) {
        Bench bench = new Bench(this);
        Function<Costate, SolverBuilder> solver = plugins -> problem.horizon().discrete()
                ? bench.solver(plugins, problem)
                : bench.solver(plugins, problem).intervals(10);
        Recorder recorder = new Recorder();
        Solution solution =
                solver.apply(bench.costate()).onIteration(recorder).prepare().solve();
        bench.expectOptimal(solution, "the kit's own problem", "the fault lies with a component on the test's path");
        return Evidence.of(Evidence.Run.of(solution, bench.costate(), solver).withIterates(recorder.iterates()));
    }

    private static Evidence stored(Evidence like, Trajectory trajectory, double objective) {
        return Evidence.of(like.discretization(), trajectory, like.status(), objective, like.tolerance());
    }
}
