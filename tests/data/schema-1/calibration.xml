<?xml version="1.0" encoding="UTF-8"?>
<teds schema="1" standard="IEEE 1451.2" kind="calibration">
 <field tag="Last Calibration Date-Time" unspecified="true" raw="0"/>
 <field tag="Calibration Interval" value="0" unit="s" raw="0"/>
 <field tag="Number of Correction Input Channels" value="1" raw="1"/>
 <field tag="Correction Input Channel List" value="1" raw="8:01"/>
 <field tag="Correction Input Channel-Key List" value="0" raw="8:"/>
 <field tag="Channel Degree List" value="1" raw="8:01"/>
 <field tag="Number of Segments List" value="1" raw="8:01"/>
 <field tag="Segment Boundary Values Table" value="0 100" raw="64:0000000042c8"/>
 <field tag="Segment Offset Values Table" value="0" raw="32:"/>
 <field tag="Multinomial Coefficient Table" value="1 2" raw="64:3f80000040"/>
</teds>
