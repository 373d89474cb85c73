package dia.pipeline.folder;

import dia.api.DataException;
import dia.api.ImageLocation;
import dia.api.io.Frame;
import dia.api.io.ImageFormat;
import dia.core.run.Execution;
import dia.pipeline.output.Destination;
import dia.pipeline.output.Draft;
import dia.pipeline.pair.PairFiles;
import dia.pipeline.pair.PairJob;
import dia.pipeline.pair.PairResult;
import dia.pipeline.project.FrameNames;
import dia.pipeline.project.ProjectPaths;
import dia.pipeline.store.Findings;
import dia.pipeline.store.FrameSummary;
import dia.pipeline.store.PendingFrame;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A frame in a file, whose results go into a folder.
 *
 * @param source where it is read
 * @param relative see {@link Fingerprint}
 * @param firstContent see {@link FrameRecord}; empty if the exposure is new to the series
 */
record FrameFile(
        FolderLayout layout,
        ProjectPaths paths,
        String name,
        String label,
        ImageLocation source,
        boolean relative,
        String firstContent)
        implements PendingFrame {
    @Override
    public ImageLocation location() {
        return FrameNames.identity(source);
    }

    @Override
    public Input read(ImageFormat format) {
        Fingerprint input = Fingerprint.of(source, relative);
        Frame frame = ProjectPaths.read(source, label, format);
        if (!input.content().isEmpty() && !input.matches(source)) {
            throw new DataException(label + " changed while it was read; run again once it is whole");
        }
        return new Input() {
            @Override
            public Frame frame() {
                return frame;
            }

            @Override
            public void keep(
                    FrameSummary summary, PairResult result, Findings findings, PairJob job, Execution execution) {
                FrameRecord.FileSums sums = write(result, FindingsFile.bytes(findings), job, execution);
                String first = firstContent.isEmpty() ? input.content() : firstContent;
                String pixels = Checksums.pixels(frame.pixels());
                new FrameRecord(summary, input, first, pixels, sums, FrameRecord.bytesIn(layout, name)).create(layout);
            }
        };
    }

    /** Whatever lies under these names makes way only once the new files are whole, and is kept unless it is the same. */
    private FrameRecord.FileSums write(PairResult result, byte[] findings, PairJob job, Execution execution) {
        Path difference = layout.difference(name);
        Path solution = layout.solution(name);
        Destination destination = Destination.of(true).protecting(List.of(source.file()));
        ReplacedFiles old;
        try (Draft draft = destination.draft()) {
            PairFiles.of(job, destination)
                    .relativeTo(Path.of(paths.base()))
                    .write(result, difference, draft, execution);
            draft.write(layout.findings(name), temporary -> Files.write(temporary, findings));
            old = ReplacedFiles.setAside(layout, List.of(difference, solution, layout.findings(name)));
            draft.publish();
        }

        old.dropDuplicates();
        Frame written =
                Frame.of(name, result.image()).withVariance(result.variance()).withMask(result.mask());
        return new FrameRecord.FileSums(
                Checksums.stamp(difference),
                Checksums.content(difference),
                Checksums.pixels(written),
                Checksums.content(findings),
                Checksums.text(solution));
    }
}
