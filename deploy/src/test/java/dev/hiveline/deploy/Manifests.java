package dev.hiveline.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import io.fabric8.kubernetes.api.model.ConfigMap;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.PodSpec;
import io.fabric8.kubernetes.api.model.apps.Deployment;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The resources that Kustomize renders. */
record Manifests(List<JsonNode> resources) {
    static final KubernetesSerialization MODEL = new KubernetesSerialization();

    static Manifests render() throws IOException {
        String yaml = Tools.output(Tools.command("kubectl", "kustomize", "deploy/kubernetes"));
        return new Manifests(
                Tools.YAML.readerFor(JsonNode.class).<JsonNode>readValues(yaml).readAll());
    }

    JsonNode find(String kind, String name) {
        return resources.stream()
                .filter(resource -> resource.get("kind").asText().equals(kind)
                        && resource.at("/metadata/name").asText().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No " + kind + " is named " + name));
    }

    PodSpec pod(String name) {
        return MODEL.convertValue(find("Deployment", name), Deployment.class)
                .getSpec()
                .getTemplate()
                .getSpec();
    }

    Container container(String name) {
        return pod(name).getContainers().get(0);
    }

    /** A container's variables, with the token for the one secret that it requires. */
    Map<String, String> environment(String name) {
        Map<String, String> variables = new HashMap<>();
        container(name).getEnvFrom().stream()
                .filter(source -> source.getConfigMapRef() != null)
                .map(source -> find("ConfigMap", source.getConfigMapRef().getName()))
                .forEach(map -> variables.putAll(
                        MODEL.convertValue(map, ConfigMap.class).getData()));
        container(name)
                .getEnv()
                .forEach(variable -> variables.put(
                        variable.getName(), variable.getValueFrom() == null ? variable.getValue() : Service.TOKEN));
        return variables;
    }
}
