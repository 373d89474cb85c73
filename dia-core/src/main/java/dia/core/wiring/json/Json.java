package dia.core.wiring.json;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** An immutable JSON value that knows where it was written, which a node of Jackson's tree does not. */
public sealed interface Json {
    /** The value {@code null}. */
    Json NULL = new Null(Place.NOWHERE);

    Place place();

    /** The value in a few words, for a message. */
    String describe();

    static Json of(String text) {
        return new Text(text, Place.NOWHERE);
    }

    /** A number; one that is not finite is written as {@code null}. */
    static Json of(double number) {
        return new Numeral(number, Place.NOWHERE);
    }

    static Json of(boolean flag) {
        return new Flag(flag, Place.NOWHERE);
    }

    static <T> Json array(List<T> items, Function<T, Json> convert) {
        List<Json> converted = new ArrayList<>(items.size());
        for (T item : items) {
            converted.add(convert.apply(item));
        }
        return new Items(converted, Place.NOWHERE);
    }

    static Json array(double[] numbers) {
        List<Json> converted = new ArrayList<>(numbers.length);
        for (double number : numbers) {
            converted.add(of(number));
        }
        return new Items(converted, Place.NOWHERE);
    }

    /** An object with no members. */
    static Members object() {
        return new Members(List.of(), Place.NOWHERE);
    }

    /** A string. */
    record Text(String value, Place place) implements Json {
        @Override
        public String describe() {
            return '"' + (value.length() > 60 ? value.substring(0, 60) + "..." : value) + '"';
        }
    }

    /** A number. */
    record Numeral(double value, Place place) implements Json {
        @Override
        public String describe() {
            boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
            return whole ? Long.toString((long) value) : Double.toString(value);
        }
    }

    /** True or false. */
    record Flag(boolean value, Place place) implements Json {
        @Override
        public String describe() {
            return Boolean.toString(value);
        }
    }

    /** Null. */
    record Null(Place place) implements Json {
        @Override
        public String describe() {
            return "null";
        }
    }

    /** An array. */
    record Items(List<Json> items, Place place) implements Json {
        public Items {
            items = List.copyOf(items);
        }

        @Override
        public String describe() {
            return "a list";
        }
    }

    /** One name and value of an object, with the place of the name. */
    record Member(String name, Json value, Place place) {}

    /** An object, whose members keep their order and are found in any letter case. */
    record Members(List<Member> members, Place place) implements Json {
        public Members {
            members = List.copyOf(members);
        }

        public Optional<Json> find(String name) {
            int index = indexOf(name);
            return index < 0 ? Optional.empty() : Optional.of(members.get(index).value());
        }

        private int indexOf(String name) {
            for (int i = 0; i < members.size(); i++) {
                if (members.get(i).name().equalsIgnoreCase(name)) {
                    return i;
                }
            }
            return -1;
        }

        /** Adds a member at the end, or puts it in the place of the one with its name. */
        public Members with(Member member) {
            List<Member> more = new ArrayList<>(members);
            int index = indexOf(member.name());
            if (index < 0) {
                more.add(member);
            } else {
                more.set(index, member);
            }
            return new Members(more, place);
        }

        public Members with(String name, Json value) {
            return with(new Member(name, value, value.place()));
        }

        public Members with(String name, String text) {
            return with(name, of(text));
        }

        public Members with(String name, double number) {
            return with(name, of(number));
        }

        public Members without(String name) {
            List<Member> fewer = new ArrayList<>(members);
            int index = indexOf(name);
            if (index >= 0) {
                fewer.remove(index);
            }
            return new Members(fewer, place);
        }

        @Override
        public String describe() {
            return "an object";
        }
    }
}
