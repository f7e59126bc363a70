package dev.brace.app.study.erp;

import java.util.List;

/** Holds one condition's epochs, averaged within each person and then over people. */
record ConditionAverage(String event, List<PersonEpochs> people, EvokedAverage grand) {

    ConditionAverage(String event, List<PersonEpochs> people) {
        this(
                event,
                people,
                EvokedAverage.grandAverage(
                        people.stream().map(PersonEpochs::average).toList()));
    }

    int epochs() {
        return people.stream().mapToInt(person -> person.byTrial().size()).sum();
    }

    /** Returns the condition with only this person in it. */
    ConditionAverage only(PersonEpochs person) {
        return new ConditionAverage(event, List.of(person));
    }

    /** Names what the standard errors and intervals are taken over. */
    String unit() {
        return people.size() > 1 ? "people" : "epochs";
    }

    String describeSize() {
        return epochs() + " epochs of " + (people.size() > 1 ? people.size() + " people" : "one person");
    }
}
