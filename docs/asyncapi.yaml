asyncapi: 3.0.0
info:
  title: Hiveline
  version: 0.3.0
  description: >-
    The Kafka topics of Hiveline, as a client sees them. Values are Avro in the Confluent wire format, under the
    subject `<topic>-value`. The prefix `hiveline` is the setting `topics.prefix`. topics.md has the rules for readers.
  license:
    name: Apache-2.0
defaultContentType: application/octet-stream

servers:
  up:
    description: The broker and registry of `hiveline up`.
    host: 127.0.0.1:9092
    protocol: kafka
    bindings:
      kafka:
        schemaRegistryUrl: http://127.0.0.1:8080/registry
        schemaRegistryVendor: confluent

channels:
  requests:
    address: hiveline.requests
    description: >-
      Lines and plants to schedule. The first record of an id is the run; workers re-publish it to hand it over. The
      value may also be plain JSON. A
      worker fails a run whose `requires` names a feature that it lacks; that field's `doc` says how to make workers up
      to 0.2.0 do so too.
    messages:
      request:
        bindings: &keyed
          kafka:
            key:
              type: string
              description: The run id in UTF-8. With `requests.key=line`, a request has its line here instead.
            schemaIdLocation: payload
            schemaIdPayloadEncoding: confluent
            schemaLookupStrategy: TopicNameStrategy
        payload:
          schemaFormat: &avro application/vnd.apache.avro+json;version=1.9.0
          schema:
            $ref: ../schemas/src/main/avro/request.avsc
  progress:
    address: hiveline.progress
    description: >-
      The best plan of a run so far. The lowest `violation`, then `objectiveValue`, then each of `goalValues`, then
      `makespan` stands, and the highest bound.
    messages:
      progress:
        bindings: *keyed
        payload:
          schemaFormat: *avro
          schema:
            $ref: ../schemas/src/main/avro/progress.avsc
  results:
    address: hiveline.results
    description: >-
      The end of each run. The first result of an id stands. A COMPLETED one whose `feasible` is false breaks a deadline,
      a longest wait or an age.
    messages:
      result:
        bindings: *keyed
        payload:
          schemaFormat: *avro
          schema:
            $ref: ../schemas/src/main/avro/result.avsc
  control:
    address: hiveline.control
    description: Orders to stop a run, and the claims and leases by which workers settle who holds it.
    messages:
      control:
        bindings: *keyed
        payload:
          schemaFormat: *avro
          schema:
            $ref: ../schemas/src/main/avro/control.avsc
  deadLetters:
    address: hiveline.dead-letters
    description: Requests that could not be run and events that a live line refused, with their bytes and the reason.
    messages:
      deadLetter:
        bindings: *keyed
        payload:
          schemaFormat: *avro
          schema:
            $ref: ../schemas/src/main/avro/dead-letter.avsc
  trades:
    address: hiveline.trades
    description: >-
      Only for workers: the invitations to runs that ask for several `workers`, and the plans that their holders and
      helpers trade. Without this topic each run is searched by one worker.
    messages:
      trade:
        bindings: *keyed
        payload:
          schemaFormat: *avro
          schema:
            $ref: ../schemas/src/main/avro/trade.avsc
  lineEvents:
    address: hiveline.line-events
    description: What has happened on a live line. The value may also be plain JSON, with one event or a list.
    messages:
      lineEvent:
        bindings: &byLine
          kafka:
            key:
              type: string
              description: The line's name in UTF-8. On the history, a slash and a number follow it.
            schemaIdLocation: payload
            schemaIdPayloadEncoding: confluent
            schemaLookupStrategy: TopicNameStrategy
        payload:
          schemaFormat: *avro
          schema:
            $ref: ../schemas/src/main/avro/line-event.avsc
  plans:
    address: hiveline.plans
    description: The plan in force on each live line. It is compacted, and a null value ends a line.
    messages:
      linePlan:
        bindings: *byLine
        payload:
          schemaFormat: *avro
          schema:
            $ref: ../schemas/src/main/avro/line-plan.avsc
  lineStatus:
    address: hiveline.line-status
    description: Where each live line stands. It is compacted, and a null value ends a line.
    messages:
      lineStatus:
        bindings: *byLine
        payload:
          schemaFormat: *avro
          schema:
            $ref: ../schemas/src/main/avro/line-status.avsc
  lineHistory:
    address: hiveline.line-history
    description: The last 500 things that happened to each live line.
    messages:
      lineHistoryEntry:
        bindings: *byLine
        payload:
          schemaFormat: *avro
          schema:
            $ref: ../schemas/src/main/avro/line-history.avsc

operations:
  submitRun:
    action: send
    channel:
      $ref: "#/channels/requests"
  stopRun:
    action: send
    summary: Send a control record with the action STOP.
    channel:
      $ref: "#/channels/control"
  followProgress:
    action: receive
    channel:
      $ref: "#/channels/progress"
  readResults:
    action: receive
    channel:
      $ref: "#/channels/results"
  readDeadLetters:
    action: receive
    channel:
      $ref: "#/channels/deadLetters"
  sendLineEvent:
    action: send
    channel:
      $ref: "#/channels/lineEvents"
  followPlans:
    action: receive
    channel:
      $ref: "#/channels/plans"
  followLineStatus:
    action: receive
    channel:
      $ref: "#/channels/lineStatus"
  readLineHistory:
    action: receive
    channel:
      $ref: "#/channels/lineHistory"
