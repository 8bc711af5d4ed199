<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%6relative ms %msg%n</pattern>
    </encoder>
  </appender>
  <logger name="dev.panelkit" level="DEBUG"/>
  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
