Attribute VB_Name = "NkPython"
' Finds the Python that runs nenkin. xlwings' module asks here instead of reading its own setting.
Option Explicit
Option Private Module

' True only while one of our buttons is starting Python. At any other time xlwings' module runs no command.
Public NkPressing As Boolean

Public Function NkOnMac() As Boolean
    #If Mac Then
        NkOnMac = True
    #Else
        NkOnMac = False
    #End If
End Function

Public Function NkFromCell() As Boolean
    On Error Resume Next
    NkFromCell = (TypeName(Application.Caller) = "Range")
End Function

' The Python that built this file, or the one that "nenkin install" recorded; empty if there is neither.
Public Function NkInterpreter() As String
    Dim found As String

    If NkOnMac() Then
        ' Excel's sandbox hides whether a file exists, so the record made on this Mac comes first.
        found = GetConfig("INTERPRETER_MAC")
        If found = "" Then found = ExpandEnvironmentStrings(NkBuiltWith())
        If Left$(found, 1) <> "/" Then found = ""
    Else
        found = ExpandEnvironmentStrings(NkBuiltWith())
        If Not FileExists(found) Then found = GetConfig("INTERPRETER_WIN")
        If Not FileExists(found) Then found = ""
    End If
    NkInterpreter = found
End Function

' VBA source is stored in one code page, so other characters are written as a backslash and four hex digits.
Public Function NkUnescape(ByVal escaped As String) As String
    Dim parts As Variant, plain As String, i As Long

    parts = Split(escaped, "\")
    plain = parts(0)
    For i = 1 To UBound(parts)
        plain = plain & ChrW(CLng("&H" & Left$(parts(i), 4))) & Mid$(parts(i), 5)
    Next i
    NkUnescape = plain
End Function
