package io.costate.verification.matrix;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Picks few cells in which every pair of problem and components that can work together occurs. */
final class PairCover {
    private PairCover() {}

    /** Greedily, in a seeded order: first the cells whose pairs are all new. Published rows at other sizes are left out. */
    static List<Task> of(List<Task> tasks) {
        List<Task> candidates = new ArrayList<>(
                tasks.stream().filter(task -> task.runs() && task.isSmall()).toList());
        Collections.shuffle(candidates, new Random(1));
        List<List<String>> pairs =
                candidates.stream().map(task -> pairs(task.cell())).toList();
        Set<String> covered = new HashSet<>();
        Set<Cell> chosen = new HashSet<>();
        for (int least = pairs.stream().mapToInt(List::size).max().orElse(0); least > 0; least--) {
            for (int i = 0; i < candidates.size(); i++) {
                if (pairs.get(i).stream()
                                .filter(pair -> !covered.contains(pair))
                                .count()
                        >= least) {
                    covered.addAll(pairs.get(i));
                    chosen.add(candidates.get(i).cell());
                }
            }
        }
        // Each check that needs only some cells still sees one for each problem.
        Set<String> problems = new HashSet<>();
        return tasks.stream()
                .filter(task -> (task.runs() && problems.add(task.cell().problem())) || chosen.contains(task.cell()))
                .toList();
    }

    static List<String> pairs(Cell cell) {
        List<String> members = new ArrayList<>(List.of("problem " + cell.problem()));
        cell.components().forEach((kind, id) -> members.add(kind.id() + " " + id));
        List<String> pairs = new ArrayList<>();
        for (int i = 0; i < members.size(); i++) {
            for (int j = 0; j < i; j++) {
                pairs.add(members.get(j) + " with " + members.get(i));
            }
        }
        return pairs;
    }
}
