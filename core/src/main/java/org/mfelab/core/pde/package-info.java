/**
 * The mean-field Fokker-Planck equation, carried through its blow-ups by dilating time. Start at
 * {@link org.mfelab.core.pde.PdeScheme}.
 *
 * <p>The method is that of Dou, Tao, Xue and Zhou, <i>Resolving the Blow-Up: A Time-Dilated
 * Numerical Framework for Multiple Firing Events in Mean-Field Neuronal Networks</i>,
 * arXiv:2603.18475, called "the paper" throughout.
 */
package org.mfelab.core.pde;
