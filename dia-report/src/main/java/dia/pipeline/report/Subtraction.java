package dia.pipeline.report;

import dia.api.Image;
import dia.core.model.Solution;
import dia.core.run.Execution;
import java.util.List;

/**
 * One subtraction, with all its images on the target's grid.
 *
 * @param swapped whether the target was convolved
 */
public record Subtraction(Image target, Image difference, Image variance, Solution solution, boolean swapped) {
    /** Draws it in full, on the view's grid. */
    Page.Field field(String remark, Triptych view, Entries entries, Execution execution) {
        ModelFigure model = new ModelFigure(solution, swapped, difference);
        List<Page.Plot> plots = execution.map(4, i -> switch (i) {
            case 0 -> model.scale();
            case 1 -> model.background();
            case 2 -> model.kernels();
            default -> new Residuals(difference, variance, target).plot();
        });
        String binning = view.bin() == 1 ? "" : ", binned " + view.bin() + " × " + view.bin();
        return new Page.Field(
                remark + ", with pixel (1, 1) at the bottom left" + binning + ".",
                view.overview(execution),
                entries.marks(view),
                view.detail(),
                plots);
    }
}
