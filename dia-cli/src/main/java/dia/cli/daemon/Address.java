package dia.cli.daemon;

import dia.api.ConfigurationException;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;

/** The folder of a user's daemon, which only that user may open. */
public record Address(Path folder) {
    private static final String PRIVATE = "rwx------";

    /** The longest path of a socket that both Linux and macOS take. */
    private static final int LONGEST = 102;

    /** Under {@code XDG_RUNTIME_DIR}, or else {@code /tmp}. */
    public static Address ofUser() {
        String runtime = System.getenv().getOrDefault("XDG_RUNTIME_DIR", "");
        return new Address(
                runtime.isEmpty()
                        ? Path.of(
                                "/tmp", "dia-" + System.getProperty("user.name").replace('?', '_'))
                        : Path.of(runtime, "dia").toAbsolutePath());
    }

    public Path socket() {
        return folder.resolve("socket");
    }

    /** Locked by the daemon that owns the socket. */
    Path lock() {
        return folder.resolve("lock");
    }

    Path log() {
        return folder.resolve("log");
    }

    /** Makes the folder. */
    void prepare() throws IOException {
        if (socket().toString().getBytes(StandardCharsets.UTF_8).length > LONGEST) {
            throw new ConfigurationException("the daemon's socket, " + socket() + ", has a path of more than " + LONGEST
                    + " bytes; point XDG_RUNTIME_DIR at a shorter one");
        }
        if (!folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            throw new ConfigurationException("the daemon needs a Unix system, whose folders can be closed to others");
        }
        if (!Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
            Files.createDirectories(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(PRIVATE)));
        }
        if (!isPrivate()) {
            throw new ConfigurationException(
                    folder + " is not a folder that you alone can open; delete it, or point XDG_RUNTIME_DIR elsewhere");
        }
    }

    /** Java calls a user who has no name "?". Such a user is not root, and so can enter no closed folder of another's. */
    private boolean isPrivate() throws IOException {
        PosixFileAttributes attributes =
                Files.readAttributes(folder, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        String user = System.getProperty("user.name");
        return attributes.isDirectory()
                && PosixFilePermissions.toString(attributes.permissions()).equals(PRIVATE)
                && (user.equals("?") || attributes.owner().getName().equals(user));
    }

    /** Empty if no daemon listens, or if someone else could have put the socket there. */
    Optional<SocketChannel> connect() {
        try {
            if (!Files.exists(socket()) || !isPrivate()) {
                return Optional.empty();
            }
            nameProvider();
            return Optional.of(SocketChannel.open(UnixDomainSocketAddress.of(socket())));
        } catch (IOException | UnsupportedOperationException none) {
            return Optional.empty();
        }
    }

    /** Left to look for a provider of sockets, Java opens every jar, which is a quarter of all that a client does. */
    private static void nameProvider() {
        String linux = "sun.nio.ch.EPollSelectorProvider";
        if (Class.forName(Object.class.getModule(), linux) != null) {
            System.getProperties().putIfAbsent("java.nio.channels.spi.SelectorProvider", linux);
        }
    }
}
