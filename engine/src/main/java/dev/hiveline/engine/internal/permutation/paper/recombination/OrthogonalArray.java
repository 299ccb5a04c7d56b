package dev.hiveline.engine.internal.permutation.paper.recombination;

/**
 * A Taguchi array L<sub>n</sub>(q<sup>k</sup>): n rows of k factors with q levels each, in which any two columns show
 * every pair of levels equally often. Immutable.
 *
 * <p>A row is a vector of base-q digits and a column is a linear form on it, modulo q. The forms have a leading 1 and
 * coefficients below q's smallest prime factor, so any two are independent modulo every prime that divides q. For a
 * prime q this gives the standard arrays: L4(2^3), L8(2^7), L9(3^4), L16(2^15), L25(5^6), L27(3^13) and so on.
 */
public final class OrthogonalArray {
    private final int levels;
    private final int[][] rows;

    /** The smallest array of this construction with so many levels and factors. */
    public OrthogonalArray(int levels, int factors) {
        if (levels < 2 || factors < 1) {
            throw new IllegalArgumentException(
                    "An array needs 2 levels and 1 factor or more, not %d and %d".formatted(levels, factors));
        }
        this.levels = levels;
        int prime = 2;
        while (levels % prime != 0) {
            prime++;
        }
        int[] forms = new int[factors];
        int rowCount = 1;
        for (int factor = 0, leading = 1; factor < factors; leading *= prime) {
            rowCount = Math.multiplyExact(rowCount, levels);
            for (int lower = 0; lower < leading && factor < factors; lower++) {
                forms[factor++] = leading + lower;
            }
        }
        rows = new int[rowCount][factors];
        for (int row = 0; row < rowCount; row++) {
            for (int factor = 0; factor < factors; factor++) {
                int sum = 0;
                for (int form = forms[factor], place = rowCount / levels; form > 0; form /= prime, place /= levels) {
                    sum += (form % prime) * (row / place % levels);
                }
                rows[row][factor] = sum % levels;
            }
        }
    }

    public int rows() {
        return rows.length;
    }

    public int levels() {
        return levels;
    }

    public int factors() {
        return rows[0].length;
    }

    /** A copy of one row: a level, from 0, for each factor. */
    public int[] row(int index) {
        return rows[index].clone();
    }

    /** The paper's F: at {@code [factor][level]}, the total cost of the rows that have that level. */
    double[][] effects(long[] rowCosts) {
        double[][] sums = new double[factors()][levels];
        for (int row = 0; row < rows.length; row++) {
            for (int factor = 0; factor < sums.length; factor++) {
                sums[factor][rows[row][factor]] += (double) rowCosts[row];
            }
        }
        return sums;
    }

    /** For each factor, the first level with the lowest total cost. */
    int[] bestLevels(long[] rowCosts) {
        double[][] sums = effects(rowCosts);
        int[] best = new int[sums.length];
        for (int factor = 0; factor < best.length; factor++) {
            for (int level = 1; level < levels; level++) {
                if (sums[factor][level] < sums[factor][best[factor]]) {
                    best[factor] = level;
                }
            }
        }
        return best;
    }
}
