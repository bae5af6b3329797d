/** JSON, atomic writes and tolerant text input, shared by everything that touches a file. */
package org.mfelab.bench.internal.io;
