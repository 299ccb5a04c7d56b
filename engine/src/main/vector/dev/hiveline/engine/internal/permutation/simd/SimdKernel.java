package dev.hiveline.engine.internal.permutation.simd;

import dev.hiveline.engine.internal.permutation.kernel.CoarseExpansion;
import dev.hiveline.engine.internal.permutation.kernel.Direction;
import dev.hiveline.engine.internal.permutation.kernel.EndScan;
import dev.hiveline.engine.internal.permutation.kernel.Expansion;
import dev.hiveline.engine.internal.permutation.kernel.FirstComeStep;
import dev.hiveline.engine.internal.permutation.kernel.Kernel;
import dev.hiveline.engine.internal.permutation.kernel.OneWayScan;
import dev.hiveline.engine.internal.permutation.kernel.OrderReplay;
import dev.hiveline.engine.internal.permutation.kernel.SumReplay;
import dev.hiveline.engine.internal.permutation.kernel.Tables;
import java.util.Optional;
import jdk.incubator.vector.VectorShape;

/** The routines on the widest vectors that the processor has. */
public final class SimdKernel implements Kernel {
    private static final int VECTOR_BITS = VectorShape.preferredShape().vectorBitSize();

    private SimdKernel() {}

    /** Absent without a vector unit, or when the JVM runs without the compiler that turns vectors into instructions. */
    public static Optional<Kernel> ifWorthwhile() {
        String mode = System.getProperty("java.vm.info", "");
        boolean compiled = !mode.contains("interpreted mode") && !mode.contains("emulated-client");
        return compiled && VECTOR_BITS >= 128 ? Optional.of(new SimdKernel()) : Optional.empty();
    }

    @Override
    public String name(int bits) {
        return "simd-" + VECTOR_BITS / bits + "x" + bits;
    }

    @Override
    public OneWayScan oneWayScan(Tables tables, boolean backward, int bits) {
        Direction direction = backward ? tables.backward() : tables.forward();
        return switch (bits) {
            case 16 -> new ShortOneWayScan(direction, tables.margin());
            case 32 -> new IntOneWayScan(direction, tables.margin());
            default -> new LongOneWayScan(direction, tables.margin());
        };
    }

    @Override
    public SumReplay replay(Tables tables, int bits) {
        return switch (bits) {
            case 16 -> new ShortReplay(tables);
            case 32 -> new IntReplay(tables);
            default -> new LongReplay(tables);
        };
    }

    @Override
    public OrderReplay orderReplay() {
        return new SimdOrderReplay();
    }

    @Override
    public Expansion expansion() {
        return new SimdExpansion();
    }

    @Override
    public CoarseExpansion coarseExpansion() {
        return new SimdCoarseExpansion();
    }

    @Override
    public EndScan endScan() {
        return new SimdEndScan();
    }

    @Override
    public FirstComeStep firstComeStep() {
        return new SimdFirstComeStep();
    }
}
