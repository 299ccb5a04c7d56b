<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>%d %level %message%n</pattern>
    </encoder>
  </appender>
  <!-- Testcontainers waits for a line from this class. -->
  <logger name="org.apache.kafka.server.BrokerLifecycleManager" level="INFO"/>
  <root level="WARN">
    <appender-ref ref="console"/>
  </root>
</configuration>
