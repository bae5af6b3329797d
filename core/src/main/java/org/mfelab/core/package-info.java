/**
 * What both solvers share: the problem that goes in ({@link org.mfelab.core.Problem}) and the
 * trajectory that comes out ({@link org.mfelab.core.Trajectory}), with the distance between two.
 * Time is in units of the membrane time constant.
 */
package org.mfelab.core;
