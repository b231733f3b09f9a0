package io.costate.problems.nl;

import io.costate.spi.problem.Location;
import java.nio.ByteOrder;

/** The ten lines of counts that begin a file. They are text in a binary file too. */
final class Header {
    private static final int BIG_ENDIAN = 2;

    final int variables;
    final int constraints;
    final int objectives;
    final int logicalConstraints;
    final int constraintTerms;
    final int objectiveTerms;
    final int definedVariables;

    /** Whether the writer says that it wrote .row and .col files. */
    final boolean announcesNames;

    /** The number of integer and binary variables, the index of the first, and the line that says so. */
    final long integers;

    final int firstInteger;
    final Location integersPlace;

    private final boolean binary;
    private final int arithmetic;

    Header(TextInput in) {
        binary = isBinary(in);
        variables = in.count("variables");
        constraints = in.count("constraints");
        objectives = in.count("objectives");
        logicalConstraints = line(in, 1, 3)[2];
        // The counts of nonlinear and of network constraints.
        line(in, 2, 2);
        line(in, 2, 2);
        int[] nonlinear = line(in, 2, 3);
        arithmetic = line(in, 2, 3)[2];
        integersPlace = in.place();
        int[] discrete = line(in, 2, 5);
        integers = sum(discrete);
        firstInteger = firstInteger(nonlinear, discrete);
        int[] terms = line(in, 2, 2);
        constraintTerms = terms[0];
        objectiveTerms = terms[1];
        announcesNames = sum(line(in, 2, 2)) > 0;
        long defined = sum(line(in, 5, 5));
        if (defined + logicalConstraints > in.bytes.length) {
            throw in.truncated("it has no room for the formulas that its header announces");
        }
        definedVariables = (int) defined;
    }

    /** Returns what reads the segments after the header. */
    Input body(TextInput text) {
        if (!binary) {
            return text;
        }
        if (arithmetic > BIG_ENDIAN) {
            throw text.error("this binary file does not hold IEEE numbers; have it written as text");
        }
        return new BinaryInput(text, arithmetic == BIG_ENDIAN ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    }

    /** The rest of the first line holds the writer's own options, which only the answer repeats. */
    private static boolean isBinary(TextInput in) {
        if (!in.hasMore()) {
            throw in.damaged("the file is empty");
        }
        char letter = in.key();
        char format = Character.toLowerCase(letter);
        if ((format == 'z' || format == 'h') && in.hasField() && Character.isDigit(in.bytes[in.position])) {
            throw in.error("the binary variant '" + letter + "' is not supported; have the file written as text");
        }
        if (format != 'g' && format != 'b') {
            throw in.unexpected(letter, "a .nl file, which begins with 'g' for text or 'b' for binary");
        }
        in.endLine();
        return format == 'b';
    }

    /** Reads a line of counts. Older writers give fewer, which are then zero, and newer ones give more. */
    private static int[] line(TextInput in, int least, int wanted) {
        int[] counts = new int[wanted];
        for (int i = 0; i < wanted && (i < least || in.hasField()); i++) {
            counts[i] = in.integer();
            if (counts[i] < 0) {
                throw in.damaged("a count in the header is negative");
            }
        }
        in.endLine();
        return counts;
    }

    /**
     * Variables come in groups, each with its integers last: nonlinear in both constraints and objectives, in
     * constraints, in objectives, and linear. The counts of the nonlinear ones say where their groups end.
     */
    private int firstInteger(int[] nonlinear, int[] discrete) {
        int[] groupEnds = {nonlinear[2], nonlinear[0], nonlinear[1]};
        for (int group = 0; group < groupEnds.length; group++) {
            if (discrete[2 + group] > 0) {
                return groupEnds[group] - discrete[2 + group];
            }
        }
        return variables - discrete[0] - discrete[1];
    }

    private static long sum(int[] counts) {
        long sum = 0;
        for (int count : counts) {
            sum += count;
        }
        return sum;
    }
}
