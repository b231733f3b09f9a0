package io.costate.algorithms.banded;

/**
 * Bunch and Kaufman's choice of pivots, kept within the front.
 *
 * <p>Their rule may pair a column with the row of its largest entry. If that row is incomplete the column waits for the
 * next stage. Left alone, such columns would pile up and the band would fill. But when they outnumber the incomplete
 * rows, some combination of them has no entry in those rows, and the rule applies to it. So no more columns wait than
 * there are transitions, and no unstable pivot is ever forced.
 */
final class Pivoting {
    /** (1 + sqrt(17))/8 makes the bound on growth the same for two single pivots as for a pair. */
    private static final double ALPHA = (1 + Math.sqrt(17)) / 8;

    /** Rather than wait, a column makes do with a pivot or a partner of this share of its largest entry. */
    private static final double SHARE = 0.1;

    private static final int NONE = -1;

    private final Front front;
    private final int[] waiting;
    private boolean regular;

    Pivoting(Front front) {
        this.front = front;
        waiting = new int[front.capacity()];
    }

    /** Eliminates all that it safely can. Returns false if a row vanished, which makes the matrix singular. */
    boolean eliminate() {
        regular = true;
        while (true) {
            int count = 0;
            boolean progressed = false;
            for (int place = 0; place < front.size() && !progressed; place++) {
                int slot = front.slot(place);
                if (front.isComplete(slot)) {
                    waiting[count++] = slot;
                    progressed = tryColumn(slot);
                }
            }
            if (!progressed) {
                if (count <= front.size() - count) {
                    return regular;
                }
                tryColumn(retract(count));
            }
        }
    }

    /** Takes a pivot from this column or its partner's, unless the column must wait. */
    private boolean tryColumn(int column) {
        int partner = NONE;
        double toPartner = 0;
        double toIncomplete = 0;
        for (int place = 0; place < front.size(); place++) {
            int row = front.slot(place);
            double entry = Math.abs(front.get(column, row));
            if (!front.isComplete(row)) {
                toIncomplete = Math.max(toIncomplete, entry);
            } else if (row != column && entry > toPartner) {
                toPartner = entry;
                partner = row;
            }
        }
        double diagonal = Math.abs(front.get(column, column));
        if (Math.max(diagonal, toPartner) < SHARE * toIncomplete) {
            return false;
        }
        if (diagonal == 0 && partner == NONE) {
            regular = false;
            front.remove(column);
        } else if (diagonal >= ALPHA * toPartner) {
            front.eliminate(column);
        } else {
            pivotWith(column, partner);
        }
        return true;
    }

    /** Chooses among a, c and the whole of the block [a b; b c], where a is the column's and small against b. */
    private void pivotWith(int column, int partner) {
        double between = Math.abs(front.get(column, partner));
        double own = Math.abs(front.get(column, column)) / between;
        double other = Math.abs(front.get(partner, partner)) / between;
        double restOfColumn = largestOutside(column, partner) / between;
        double restOfPartner = Math.max(1, largestOutside(partner, column) / between);
        if (own * restOfPartner >= ALPHA) {
            front.eliminate(column);
        } else if (own * other < ALPHA * ALPHA && SHARE * other * restOfColumn * restOfColumn < restOfPartner) {
            // The pair goes first where its growth is bounded. Taking c alone would bury a under b^2/c, and a tiny a
            // is all that tells an active inequality from an equality.
            front.eliminate(column, partner);
        } else {
            front.eliminate(partner);
        }
    }

    /** Returns the largest entry of a column outside the block that it forms with another. */
    private double largestOutside(int column, int other) {
        double largest = 0;
        for (int place = 0; place < front.size(); place++) {
            int row = front.slot(place);
            if (row != column && row != other) {
                largest = Math.max(largest, Math.abs(front.get(column, row)));
            }
        }
        return largest;
    }

    /**
     * Combines the waiting columns, by Gaussian elimination with multiples of at most 1, until one of them has no entry
     * in an incomplete row. Returns that one.
     */
    private int retract(int count) {
        int left = count;
        for (int place = 0; place < front.size(); place++) {
            int row = front.slot(place);
            if (front.isComplete(row)) {
                continue;
            }
            int best = 0;
            for (int i = 1; i < left; i++) {
                best = Math.abs(front.get(row, waiting[i])) > Math.abs(front.get(row, waiting[best])) ? i : best;
            }
            int source = waiting[best];
            waiting[best] = waiting[--left];
            for (int i = 0; i < left; i++) {
                double entry = front.get(row, waiting[i]);
                if (entry != 0) {
                    front.combine(waiting[i], entry / front.get(row, source), source);
                    front.erase(row, waiting[i]);
                }
            }
        }
        return waiting[0];
    }
}
