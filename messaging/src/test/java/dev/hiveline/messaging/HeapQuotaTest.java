package dev.hiveline.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class HeapQuotaTest {
    private final HeapQuota quota = new HeapQuota(100);
    private final ExecutorService threads = Executors.newCachedThreadPool();

    @AfterEach
    void stop() {
        threads.shutdownNow();
    }

    /** Ten are free, and 25 may be overdrawn. */
    @ParameterizedTest
    @CsvSource({"35, 2", "36, 1"})
    void twoThatWaitForEachOthersPartsDoNotWaitForEver(long more, int served) throws Exception {
        quota.take(90, () -> true);
        Callable<Boolean> holder = () -> {
            boolean grew = quota.grow(45, more, () -> false);
            quota.giveBack(grew ? 45 + more : 45);
            return grew;
        };

        int count = 0;
        for (Future<Boolean> each : threads.invokeAll(List.of(holder, holder))) {
            count += each.get() ? 1 : 0;
        }

        assertThat(count).isEqualTo(served);
        assertThat(quota.take(100, () -> true)).isTrue();
        assertThat(quota.take(1, () -> true)).isFalse();
    }
}
