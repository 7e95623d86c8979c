<configuration>
  <!-- Tests read the notes, and nothing prints them. -->
  <root level="INFO"/>
</configuration>
