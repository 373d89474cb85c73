package dia.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PixelSetTest {
    private static final Grid GRID = new Grid(70, 9);

    @Property(tries = 50, seed = "3")
    void behavesAsASetOfPixels(@ForAll long seed) {
        Random random = new Random(seed);
        Set<Integer> first = new HashSet<>();
        Set<Integer> second = new HashSet<>();
        PixelSet a = boxes(random, first);
        PixelSet b = boxes(random, second);
        assertThat(a.size()).isEqualTo(first.size());
        assertThat(members(a.and(b)))
                .isEqualTo(Set.copyOf(first.stream().filter(second::contains).toList()));
        first.removeAll(second);
        assertThat(members(a.without(b))).isEqualTo(first);
    }

    private static PixelSet boxes(Random random, Set<Integer> members) {
        PixelSet.Builder builder = PixelSet.builder(GRID);
        for (int box = 0; box < 4; box++) {
            int left = random.nextInt(-20, 80);
            int top = random.nextInt(-4, 11);
            builder.addBox(left, top, 25, 4);
            for (int i = 0; i < 25 * 4; i++) {
                if (GRID.contains(left + i % 25, top + i / 25)) {
                    members.add((top + i / 25) * GRID.width() + left + i % 25);
                }
            }
        }
        return builder.build();
    }

    private static Set<Integer> members(PixelSet set) {
        Set<Integer> members = new HashSet<>();
        set.forEachRun((y, from, to) -> {
            for (int x = from; x < to; x++) {
                members.add(y * GRID.width() + x);
            }
        });
        return members;
    }
}
