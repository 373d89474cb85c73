package dia.hotpants;

/**
 * A part of the frame with a kernel of its own.
 *
 * @param pixels those that it subtracts
 * @param span those and a margin of its neighbours', in which boxes may lie and the coordinates run from −1 to 1
 */
record Region(Box pixels, Box span) {}
