package io.costate.verification.matrix;

import io.costate.spi.PluginKind;
import io.costate.spi.problem.Setting;
import java.util.List;
import java.util.Map;

/** One solve of the matrix. Immutable, fit to be a key, and implemented by Costate alone. */
public interface Cell {
    /** The kinds of component that the matrix varies, in the order of names and flags. There may come to be more. */
    List<PluginKind> KINDS =
            List.of(PluginKind.DISCRETIZER, PluginKind.ALGORITHM, PluginKind.LINEAR_SOLVER, PluginKind.GLOBALIZATION);

    /** Returns a catalogue id, or the path of a model file. */
    String problem();

    /** Returns the parameters that are overridden, and the number of intervals. */
    Setting setting();

    /** Returns the ids of the components. A problem in discrete time has no discretizer. */
    Map<PluginKind, String> components();

    /** Returns a component's id, or the empty string. */
    String component(PluginKind kind);

    /** Returns the options that a source's own method sets. */
    Map<String, String> options();

    /** Returns the source's table and row that the cell is held to, or the empty string. */
    String place();

    /** Tells whether the components and options are the source's own method for that row. */
    boolean isSourcesOwn();

    /** Returns a name that no other cell of the matrix has, and that stays the same from run to run. */
    String name();

    /** Returns the command that runs this cell again, with those that share its problem and components. */
    String commandLine();
}
