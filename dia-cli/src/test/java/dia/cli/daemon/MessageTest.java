package dia.cli.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.Size;

/** A message arrives whole or not at all. python/tests/test_daemon.py tries the processes that exchange them. */
class MessageTest {
    private static Optional<Message> read(byte[] bytes) {
        return Message.read(Channels.newChannel(new ByteArrayInputStream(bytes)));
    }

    @Property(tries = 100, seed = "1")
    void anyArgumentsSurvive(
            @ForAll int call,
            @ForAll @Size(min = 1, max = 5) List<@CharRange(from = '\1', to = '\u4FFF') String> fields) {
        byte[] bytes = Message.of(Message.RUN, call, fields).bytes();

        assertThat(read(bytes).map(Message::fields)).contains(fields);
        assertThat(read(bytes).map(Message::call)).contains(call);
        assertThat(read(Arrays.copyOf(bytes, bytes.length - 1))).isEmpty();
    }

    @Example
    void whatJavaLogsIsNoMessage() {
        assertThat(read("[0.004s][info][gc] Using Serial\n".getBytes(StandardCharsets.UTF_8)))
                .isEmpty();
    }
}
