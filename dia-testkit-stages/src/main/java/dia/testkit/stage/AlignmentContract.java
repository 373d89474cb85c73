package dia.testkit.stage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.io.Frame;
import dia.pipeline.align.AlignmentStage;
import dia.pipeline.align.Transform;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Sky;
import org.junit.jupiter.api.Test;

/** The contract of an {@link AlignmentStage} and its provider. */
public abstract class AlignmentContract extends StageContract<AlignmentStage> {
    protected AlignmentContract() {
        super(AlignmentStage.KIND);
    }

    private static Transform align(AlignmentStage stage, Frame reference, Frame target) {
        return stage.align(Field.inspected(reference), Field.inspected(target), Field.HERE)
                .transform();
    }

    @Override
    final Object outcome(AlignmentStage stage) {
        return align(stage, Field.REFERENCE, Field.TARGET).toReference(10, 10);
    }

    @Test
    final void leadsFromTheTargetToTheReference() {
        Transform transform = align(stage(), Field.REFERENCE, Field.TARGET);
        assertEquals(Field.GRID, transform.targetGrid());
        assertEquals(
                0,
                Field.distance(transform.toReference(Field.NEW_AT.x(), Field.NEW_AT.y()), Field.NEW.x(), Field.NEW.y()),
                0.3,
                "the error in pixels");
    }

    @Test
    final void alignsFramesOfDifferentSizes() {
        Grid part = new Grid(170, 160);
        Transform transform = align(
                stage(), Field.REFERENCE, Frame.of("part", Field.TARGET.pixels().crop(0, 0, part)));
        assertEquals(part, transform.targetGrid());
        assertEquals(
                0,
                Field.distance(transform.toReference(Field.NEW_AT.x(), Field.NEW_AT.y()), Field.NEW.x(), Field.NEW.y()),
                0.3,
                "the error in pixels");
    }

    @Test
    final void refusesAnotherField() {
        Frame other = Frame.of(
                "other",
                Sky.of(Field.GRID, 77)
                        .withStars(90, 2000, 100_000)
                        .observe(Field.AFTER, Ccd.of(2, 6), 3)
                        .image());
        assertThrows(DataException.class, () -> align(stage(), Field.REFERENCE, other));
    }
}
