package dev.hiveline.cli.batch;

import dev.hiveline.formats.ReadOption;
import dev.hiveline.formats.ReadOption.Topic;
import dev.hiveline.formats.ReadOptions;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A flag for each {@link ReadOption}, so that the command line and the HTTP API take the same ones. */
final class ReadFlags {
    static final Set<ReadOption> SEARCH = Arrays.stream(ReadOption.values())
            .filter(option -> option.topic() == Topic.SEARCH)
            .collect(Collectors.toUnmodifiableSet());

    private final Map<ReadOption, OptionSpec> flags = new EnumMap<>(ReadOption.class);

    ReadFlags(Set<ReadOption> without) {
        for (ReadOption option : ReadOption.values()) {
            // --after and --profile take a file, so the command declares them.
            if (option != ReadOption.AFTER && option != ReadOption.PROFILE && !without.contains(option)) {
                flags.put(option, flag(option, flags.size()));
            }
        }
    }

    void addTo(CommandSpec command) {
        addGroup(command, "The run and its line", Topic.LINE);
        addGroup(command, "Re-planning", Topic.REPLANNING);
        addGroup(command, "The search", Topic.SEARCH);
        addGroup(command, "Reading the file (recognised from its content unless given)", Topic.READING);
    }

    ReadOptions options() {
        ReadOptions options = ReadOptions.none();
        for (var flag : flags.entrySet()) {
            Object value = flag.getValue().getValue();
            if (value != null) {
                List<String> all = flag.getValue().originalStringValues();
                options = options.with(
                        flag.getKey(),
                        flag.getKey()
                                .separator()
                                .map(between -> String.join(between, all))
                                .orElse(value.toString()));
            }
        }
        return options;
    }

    private void addGroup(CommandSpec command, String heading, Topic topic) {
        var group = ArgGroupSpec.builder()
                .heading("%n" + heading + ":%n")
                .validate(false)
                .order(command.argGroups().size());
        flags.forEach((option, flag) -> {
            if (option.topic() == topic) {
                group.addArg(flag);
            }
        });
        if (!group.args().isEmpty()) {
            command.addArgGroup(group.build());
        }
    }

    private static OptionSpec flag(ReadOption option, int position) {
        if (option == ReadOption.STEADY || option == ReadOption.DRAFT) {
            return OptionSpec.builder("--" + option.flag())
                    .type(Boolean.class)
                    .order(position)
                    .description(option.description())
                    .build();
        }
        String choices = option.choices().isEmpty() ? "" : " One of " + String.join(", ", option.choices()) + ".";
        return OptionSpec.builder("--" + option.flag())
                .type(String.class)
                .paramLabel(option.placeholder())
                .order(position)
                .description((option.description() + choices).replace("%", "%%"))
                .build();
    }
}
