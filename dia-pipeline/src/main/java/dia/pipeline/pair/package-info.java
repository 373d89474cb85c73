/** One difference image: read, inspect, align, design, fit, subtract, measure, write.
 *
 * <p>{@link dia.pipeline.pair.PairJob} works on frames in memory, and {@link dia.pipeline.pair.PairFiles} adds the files around it.
 * The classes whose names end in {@code Step} hand each stage what the configuration says of it. What the stages chose becomes a
 * configuration again only in the result, where it repeats the run.
 */
@NullMarked
package dia.pipeline.pair;

import org.jspecify.annotations.NullMarked;
