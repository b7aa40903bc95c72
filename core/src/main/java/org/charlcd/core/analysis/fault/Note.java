package org.charlcd.core.analysis.fault;

import org.charlcd.core.Finding;

/** A finding on legal traffic, which explains no other. */
record Note(Finding finding) implements Fault {}
