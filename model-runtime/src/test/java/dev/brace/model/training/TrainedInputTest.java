package dev.brace.model.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.brace.model.training.fit.InputTrainer;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrainedInputTest {
    @ParameterizedTest
    @CsvSource({"4, 30", "12, 12", "40, 40"})
    void aFitThatIsFarLessSensitiveThanTheFoldsIsNotKept(double lead, double keptLead) {
        List<InputTrainer.Result> fits = DoubleStream.of(lead, 20, 22, 30, 24)
                .mapToObj(each -> new InputTrainer.Result(null, 0, each, null, null))
                .toList();
        assertThat(TrainedInput.unlessFailed(fits.get(0), fits).eventLead()).isEqualTo(keptLead);
    }
}
