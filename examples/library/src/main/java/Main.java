import dev.hiveline.engine.Batch;
import dev.hiveline.engine.Rule;
import dev.hiveline.engine.Solver;

public class Main {
    public static void main(String[] args) {
        var batch = Batch.builder().machines("Mix", "Fill", "Cap").blocking(Rule.RCB, Rule.WB);
        batch.job("Cola", 12, 30.5, 4).job("Tonic", 9, 22, 6);
        var schedule = Solver.solve(batch.build()).schedule();
        System.out.println(schedule.sequence() + " ends at " + schedule.makespan());
    }
}
