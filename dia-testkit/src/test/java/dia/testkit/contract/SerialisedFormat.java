package dia.testkit.contract;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.Mask;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.api.io.ImageFormat;
import dia.api.io.Plane;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A sound image format, from which the broken ones are derived. */
class SerialisedFormat implements ImageFormat {
    @Override
    public Frame read(ImageLocation location) {
        try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(location.file()))) {
            List<Card> cards = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                cards.add(Card.of(in.readUTF(), in.readUTF(), ""));
            }
            Grid grid = new Grid(in.readInt(), in.readInt());
            Map<String, Object> planes = new LinkedHashMap<>();
            for (int left = in.readInt(); left > 0; left--) {
                planes.put(in.readUTF(), in.readObject());
            }
            String name = location.part().orElse(planes.keySet().iterator().next());
            if (!(planes.get(name) instanceof double[] pixels)) {
                throw new DataException(location + " is not there");
            }
            Frame frame = Frame.of(name, Image.wrap(grid, pixels)).withHeader(Header.of(cards));
            return planes.get(Plane.VARIANCE) instanceof double[] variance
                            && planes.get(Plane.MASK) instanceof short[] bits
                    ? frame.withVariance(Image.wrap(grid, variance)).withMask(Mask.wrap(grid, bits))
                    : frame;
        } catch (IOException | ClassNotFoundException e) {
            throw unreadable(location);
        }
    }

    RuntimeException unreadable(ImageLocation location) {
        return new DataException("cannot read " + location);
    }

    double[] stored(Image image) {
        return image.toDoubleArray();
    }

    @Override
    public void write(Path file, Header header, List<Plane> planes) throws IOException {
        try (ObjectOutputStream out = new ObjectOutputStream(Files.newOutputStream(file))) {
            out.writeInt(header.cards().size());
            for (Card card : header.cards()) {
                out.writeUTF(card.keyword());
                out.writeUTF(card.value());
            }
            Image main = ((Plane.Values) planes.get(0)).image();
            out.writeInt(main.width());
            out.writeInt(main.height());
            out.writeInt(planes.size());
            for (Plane plane : planes) {
                out.writeUTF(plane.name());
                out.writeObject(
                        plane instanceof Plane.Values values
                                ? stored(values.image())
                                : ((Plane.Bits) plane).mask().toShortArray());
            }
        }
    }

    @Override
    public String suffix() {
        return ".ser";
    }
}
