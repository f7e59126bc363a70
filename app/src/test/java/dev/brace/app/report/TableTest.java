package dev.brace.app.report;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TableTest {
    @Test
    void csvEscapesTextAndFormulasButNotNumbers() {
        Table table = Table.of(1, "label", "=size");
        table.add("=cmd()", "-1.5");
        table.add("a \"b\", c\nd", Table.formatNumber(Double.NaN, 1));
        assertThat(table.toCsv()).isEqualTo("label,'=size\n'=cmd(),-1.5\n\"a \"\"b\"\", c\nd\",\n");
    }
}
