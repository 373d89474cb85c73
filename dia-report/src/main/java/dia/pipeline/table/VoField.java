package dia.pipeline.table;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/**
 * A column of a VOTable, and how its binary cells are laid out (VOTable 1.4, sections 5.3, 5.4 and 6).
 *
 * @param arraySize lengths between "x", of which the last may end in * for one that each cell gives
 * @param nullValue what stands for a missing value, if anything does
 */
record VoField(Column column, String type, String arraySize, String nullValue) {
    VoField withNull(String value) {
        return new VoField(column, type, arraySize, value);
    }

    String unlessNull(String cell) {
        return cell.equals(nullValue) || (cell.equals("NaN") && !type.equals("char")) ? "" : cell;
    }

    /** Adds the rows of a stream. In BINARY2 each begins with a bit for every cell, which is set if it is null. */
    static void decode(List<VoField> fields, String base64, boolean nullFlags, List<Row> rows) throws BadRowException {
        try {
            ByteBuffer bytes = ByteBuffer.wrap(Base64.getMimeDecoder().decode(base64));
            byte[] flags = new byte[nullFlags ? (fields.size() + 7) / 8 : 0];
            while (bytes.hasRemaining()) {
                int start = bytes.position();
                bytes.get(flags);
                List<String> cells = new ArrayList<>();
                for (int i = 0; i < fields.size(); i++) {
                    String cell = fields.get(i).unlessNull(fields.get(i).next(bytes));
                    cells.add(nullFlags && (flags[i / 8] & (0x80 >> (i % 8))) != 0 ? "" : cell);
                }
                if (bytes.position() == start) {
                    throw new BadRowException("the VOTable has data but no columns; download it again");
                }
                rows.add(new Row(rows.size() + 1L, cells));
            }
        } catch (BufferUnderflowException
                | IllegalArgumentException
                | IndexOutOfBoundsException
                | ArithmeticException e) {
            throw new BadRowException(
                    "the VOTable's data are damaged at row " + (rows.size() + 1) + "; download it again");
        }
    }

    /** An array of numbers gives an empty cell. */
    private String next(ByteBuffer bytes) throws BadRowException {
        int count = 1;
        for (String length : arraySize.isEmpty() ? new String[0] : arraySize.split("x", -1)) {
            count = Math.multiplyExact(count, length.endsWith("*") ? bytes.getInt() : Integer.parseInt(length));
        }
        int size = type.equals("bit") ? Math.addExact(count, 7) / 8 : Math.multiplyExact(count, width());
        ByteBuffer cell = bytes.slice(bytes.position(), size);
        bytes.position(bytes.position() + size);
        if (type.equals("char") || type.equals("unicodeChar")) {
            String text = (type.equals("char") ? StandardCharsets.UTF_8 : StandardCharsets.UTF_16BE)
                    .decode(cell)
                    .toString();
            return (text.indexOf('\0') < 0 ? text : text.substring(0, text.indexOf('\0'))).strip();
        }
        return switch (count == 1 ? type : "") {
            case "unsignedByte" -> Integer.toString(cell.get() & 0xFF);
            case "short" -> Short.toString(cell.getShort());
            case "int" -> Integer.toString(cell.getInt());
            case "long" -> Long.toString(cell.getLong());
            case "float" -> Float.toString(cell.getFloat());
            case "double" -> Double.toString(cell.getDouble());
            case "boolean" -> Character.toString(cell.get() & 0xFF).replaceAll("[^TtFf01]", "");
            default -> "";
        };
    }

    private int width() throws BadRowException {
        return switch (type) {
            case "boolean", "unsignedByte", "char" -> 1;
            case "short", "unicodeChar" -> 2;
            case "int", "float" -> 4;
            case "long", "double", "floatComplex" -> 8;
            case "doubleComplex" -> 16;
            default ->
                throw new BadRowException("the column " + column.name() + " has the unknown datatype \"" + type
                        + "\"; save the table as CSV");
        };
    }
}
