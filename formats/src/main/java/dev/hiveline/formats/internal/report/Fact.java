package dev.hiveline.formats.internal.report;

/** One line of a summary. */
record Fact(String label, String text) {}
