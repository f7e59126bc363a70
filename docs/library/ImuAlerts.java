import dev.brace.model.api.BalanceDetector;
import dev.brace.model.api.SensorStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Prints a model's alerts on a 100 Hz IMU. Each line of the file is a time in seconds and six values, with commas. */
public final class ImuAlerts {
    public static void main(String[] args) throws IOException {
        BalanceDetector detector = BalanceDetector.open(
                Path.of(args[0]),
                (kind, timeS, confidence) -> System.out.printf(Locale.ROOT, "%s at %.2f s%n", kind, timeS));
        SensorStream imu = detector.connect(
                "Ankle",
                "IMU",
                100,
                List.of("acc_x", "acc_y", "acc_z", "gyro_x", "gyro_y", "gyro_z"),
                List.of("m/s^2", "m/s^2", "m/s^2", "deg/s", "deg/s", "deg/s"));

        double timeS = 0;
        try (BufferedReader lines = Files.newBufferedReader(Path.of(args[1]))) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                double[] row = Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray();
                timeS = row[0];
                imu.push(timeS, Arrays.copyOfRange(row, 1, row.length));
            }
        }

        // No alert means "no slip" only while a sensor is being decided on.
        detector.health(timeS).forEach(health ->
                System.out.println(health.sensor() + ": " + (health.deciding() ? "deciding" : health.trouble())));
    }
}
