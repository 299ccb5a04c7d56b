package dev.hiveline.gateway.http;

import dev.hiveline.gateway.runs.Refusal;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.Semaphore;

/**
 * A large request body on its way in, kept in a temporary file. Its sender may stall for as long as it likes: only a
 * body that has arrived whole takes a share of the heap.
 */
final class BodyOnDisk implements AutoCloseable {
    private static final int BUFFER_BYTES = 32 << 10;

    private final FileChannel file;
    private final Semaphore disk;
    private int size;

    /** Each byte that arrives takes a permit of {@code disk}. */
    BodyOnDisk(Semaphore disk) {
        this.disk = disk;
        try {
            file = FileChannel.open(
                    Files.createTempFile("hiveline-upload", null),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw noRoom(e);
        }
    }

    /** Throws {@link IOException} only for a fault of the stream. */
    void receive(InputStream in, int limit) throws IOException {
        byte[] buffer = new byte[BUFFER_BYTES];
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            if (size + count > limit) {
                throw Uploads.tooLarge();
            }
            if (!disk.tryAcquire(count)) {
                throw Refusal.unavailable("The gateway is busy with other uploads.");
            }
            size += count;
            write(ByteBuffer.wrap(buffer, 0, count));
        }
    }

    int size() {
        return size;
    }

    byte[] bytes() {
        byte[] bytes = new byte[size];
        try {
            // In small pieces, because a channel copies through a native buffer of the same size, which its thread
            // keeps.
            for (int at = 0; at < size; ) {
                int count = file.read(ByteBuffer.wrap(bytes, at, Math.min(BUFFER_BYTES, size - at)), at);
                if (count < 0) {
                    throw new EOFException("The file has been cut short");
                }
                at += count;
            }
        } catch (IOException e) {
            throw noRoom(e);
        }
        return bytes;
    }

    @Override
    public void close() {
        disk.release(size);
        try {
            file.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void write(ByteBuffer bytes) {
        try {
            while (bytes.hasRemaining()) {
                file.write(bytes);
            }
        } catch (IOException e) {
            throw noRoom(e);
        }
    }

    private static Refusal noRoom(IOException cause) {
        return Refusal.unavailable("The gateway cannot keep the upload in its temporary directory: " + cause);
    }
}
