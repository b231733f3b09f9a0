package io.costate.algorithms.compiler;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** A schedule cut into parts of one method each. A value that outlives its part gets a cell of the scratch array. */
final class Partition {
    /** HotSpot only interprets a method above 8000 bytes, and its register allocator grows slow before that. */
    static final int MAX_METHOD_BYTES = 5000;

    /** Unused cells at each end of the scratch array keep what another thread reads out of its cache lines. */
    static final int MARGIN = 16;

    private final Schedule schedule;
    private final List<Part> parts = new ArrayList<>();
    private final int[] cells;
    private final PartWriter writer;
    private int scratchSize = MARGIN;

    /** The instructions from {@code start} up to, but without, {@code end}. */
    record Part(int start, int end) {}

    Partition(Schedule schedule) {
        this.schedule = schedule;
        this.cells = new int[schedule.values()];
        this.writer = new PartWriter(schedule, cells);
        cut();
        assignCells();
    }

    /** A part's size depends on which values outlive it, so each candidate is written to nowhere and measured. */
    private void cut() {
        MethodVisitor nowhere = new MethodVisitor(Opcodes.ASM9) {};
        int total = schedule.instructions().size();
        int length = MAX_METHOD_BYTES;
        int start = 0;
        while (start < total) {
            Part part = new Part(start, Math.min(start + length, total));
            int bytes = writer.write(part, nowhere);
            if (bytes <= MAX_METHOD_BYTES) {
                parts.add(part);
                start = part.end();
            }
            // Aiming a little short makes a retry end, and spares most of them.
            length = (int) (0.95 * MAX_METHOD_BYTES / bytes * (part.end() - part.start()));
        }
    }

    /** A cell is used again once the last part that reads it has ended. */
    private void assignCells() {
        Deque<Integer> free = new ArrayDeque<>();
        for (Part part : parts) {
            List<Integer> released = new ArrayList<>();
            for (int i = part.start(); i < part.end(); i++) {
                Instruction instruction = schedule.instructions().get(i);
                if (endsCell(instruction.left(), i)) {
                    released.add(cells[instruction.left()]);
                }
                if (instruction.right() != instruction.left() && endsCell(instruction.right(), i)) {
                    released.add(cells[instruction.right()]);
                }
                int result = instruction.result();
                if (result >= 0 && schedule.lastUse(result) < part.end()) {
                    cells[result] = -1;
                } else if (result >= 0) {
                    cells[result] = free.isEmpty() ? scratchSize++ : free.pop();
                }
            }
            free.addAll(released);
        }
    }

    private boolean endsCell(int value, int instruction) {
        return value >= 0 && schedule.isComputed(value) && cells[value] >= 0 && schedule.lastUse(value) == instruction;
    }

    String name() {
        return schedule.spec().name();
    }

    /** Returns the number of parts. */
    int size() {
        return parts.size();
    }

    int scratchSize() {
        return scratchSize + MARGIN;
    }

    /** Writes the code of one part, for a static method with {@link Code#DESCRIPTOR}. */
    void write(int part, MethodVisitor method) {
        writer.write(parts.get(part), method);
    }
}
