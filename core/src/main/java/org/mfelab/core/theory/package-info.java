/** Results that follow from the model without stepping through time. */
package org.mfelab.core.theory;
