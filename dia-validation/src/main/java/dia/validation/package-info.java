/** The experiments of Bramich et al. 2013 (MNRAS 428, 2275). Every fit is wired from JSON, as a user's is. */
@NullMarked
package dia.validation;

import org.jspecify.annotations.NullMarked;
